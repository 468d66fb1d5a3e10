/** Who is signed in. */
import { useSuspenseQuery } from "@tanstack/react-query";
import { createContext, use } from "react";
import { forgetDrafts, keepDraftsOnlyOf } from "@/forms/drafts";
import { ME, queryClient } from "./cache";
import { answer, api, setCsrfToken } from "./client";
import type { Me } from "./types";

export const SignedIn = createContext<Me | null>(null);

function adopt(me: Me | null): Me | null {
  setCsrfToken(me?.csrf_token ?? null);
  if (me?.user_id) keepDraftsOnlyOf(me.user_id);
  // Nothing that one user read may be shown to the next.
  if (me?.user_id !== queryClient.getQueryData<Me | null>(ME)?.user_id) {
    queryClient.removeQueries({ predicate: ({ queryKey }) => queryKey[0] !== ME[0] });
  }
  return me;
}

async function readMe(): Promise<Me | null> {
  return adopt(await answer(api.GET("/api/v1/sign-in")));
}

export function useVisitor(): Me | null {
  return useSuspenseQuery({ queryKey: ME, queryFn: readMe }).data;
}

/** The user, on a page that needs a sign-in. */
export function useMe(): Me {
  const me = use(SignedIn);
  if (!me) throw new Error("useMe() was called on a page that is open to anyone.");
  return me;
}

/** Call with the answer of any route that signs a user in. */
export function enter(me: Me): void {
  queryClient.setQueryData(ME, adopt(me));
}

export async function signOut(): Promise<void> {
  await answer(api.POST("/api/v1/sign-out"));
  forgetDrafts();
  location.assign("/");
}
