import { button, element, uniqueId } from "./dom";

export interface Question {
  readonly title: string;
  readonly text: string;
  readonly yes: string;
  readonly no: string;
}

/** Office blocks window.confirm, so this is a dialog of our own. "No" has the focus. */
export function ask({ title, text, yes, no }: Question): Promise<boolean> {
  const id = uniqueId();
  const dialog = element(
    "dialog",
    { role: "alertdialog", "aria-labelledby": `${id}-title`, "aria-describedby": id },
    element("h2", { id: `${id}-title` }, title),
    element("p", { id }, text),
    element(
      "div",
      { class: "buttons" },
      button(yes, () => dialog.close("yes"), { class: "primary" }),
      button(no, () => dialog.close(), { autofocus: "" }),
    ),
  );
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) =>
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(dialog.returnValue === "yes");
    }),
  );
}

export function confirmOverwrite(text: string): Promise<boolean> {
  return ask({ title: "Overwrite?", text, yes: "Overwrite", no: "Cancel" });
}
