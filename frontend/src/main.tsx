import { QueryClientProvider } from "@tanstack/react-query";
import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { queryClient } from "@/api/cache";
import { App } from "@/shell/App";
import { applyTheme } from "@/shell/theme";
import { language } from "@/text/language";
import "@/ui/styles/base.css";
import "@/ui/styles/layout.css";
import "@/ui/styles/tabs.css";
import "@/ui/styles/controls.css";
import "@/ui/styles/content.css";

document.documentElement.lang = language;
applyTheme();

// A Boundary tells the user what it caught. In development the console gets it too.
const onCaughtError = import.meta.env.DEV ? undefined : () => {};

createRoot(document.getElementById("root")!, { onCaughtError }).render(
  <StrictMode>
    <QueryClientProvider client={queryClient}>
      <App />
    </QueryClientProvider>
  </StrictMode>,
);
