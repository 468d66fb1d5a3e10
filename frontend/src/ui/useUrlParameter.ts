import { useCallback } from "react";
import { useSearchParams } from "wouter";

/** A list's search or filter, kept in the URL beside any others. An empty one is left out. */
export function useUrlParameter(name: string): [string, (value: string) => void] {
  const [parameters, setParameters] = useSearchParams();
  const set = useCallback(
    (value: string) => {
      const changed = new URLSearchParams(location.search);
      if (value) changed.set(name, value);
      else changed.delete(name);
      setParameters(changed, { replace: true });
    },
    [name, setParameters],
  );
  return [parameters.get(name) ?? "", set];
}
