import type { Metadata } from "next";
import { NotFoundScreen } from "@/components/site/refusals";

export const metadata: Metadata = { title: "Page not found" };

export default NotFoundScreen;
