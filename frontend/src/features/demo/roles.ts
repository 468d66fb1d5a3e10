/** The demo's routes. No other server has them, so they are not in the API's types. */
import createClient from "openapi-fetch";
import { useQuery } from "@tanstack/react-query";
import { answer } from "@/api/client";
import { enter } from "@/api/session";
import type { Me, Page } from "@/api/types";

export type DemoRole = "grower" | "procurer" | "operator";

type Json<Body> = { content: { "application/json": Body } };

const demo = createClient<{
  "/api/v1/demo/roles": { get: { responses: { 200: Json<Page<DemoRole>> } } };
  "/api/v1/demo/sign-in": { post: { requestBody: Json<{ role: DemoRole }>; responses: { 200: Json<Me> } } };
}>();

/** None until the answer comes, and none outside the demo. */
export function useDemoRoles(): DemoRole[] {
  const queryFn = async () => (await demo.GET("/api/v1/demo/roles")).data?.items ?? [];
  return useQuery({ queryKey: ["once", "demo roles"], queryFn, staleTime: "static" }).data ?? [];
}

export async function signInAs(role: DemoRole): Promise<void> {
  enter(await answer(demo.POST("/api/v1/demo/sign-in", { body: { role } })));
}
