import { useId, useLayoutEffect, useRef, type ReactNode } from "react";
import { createPortal } from "react-dom";
import { Boundary } from "./Boundary";

/** Open for as long as it is rendered. The browser keeps the focus inside, and gives it back afterwards. */
export function Dialog({ title, onClose, children }: { title: string; onClose: () => void; children: ReactNode }) {
  const element = useRef<HTMLDialogElement>(null);
  const id = useId();
  useLayoutEffect(() => {
    const dialog = element.current!;
    dialog.showModal();
    return () => dialog.close();
  }, []);
  return createPortal(
    <dialog
      ref={element}
      aria-labelledby={id}
      onClose={(event) => element.current === event.target && !element.current.open && onClose()}
    >
      <div className="stack">
        <h2 id={id}>{title}</h2>
        <Boundary>{children}</Boundary>
      </div>
    </dialog>,
    document.body,
  );
}
