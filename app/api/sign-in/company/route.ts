export { startCompanySignIn as GET } from "@/lib/server/auth/company-sign-in";
