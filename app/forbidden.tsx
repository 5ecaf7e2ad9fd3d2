import type { Metadata } from "next";
import { ForbiddenScreen } from "@/components/site/refusals";

export const metadata: Metadata = { title: "No access" };

export default ForbiddenScreen;
