/** Buttons by their labels. */
export type Choices = Readonly<Record<string, () => unknown>>;

/** Says something in a line under the banner, until one of its buttons is pressed. It replaces the last of its topic. */
export function showNotice(
  topic: "file" | "storage" | "calculation",
  text: string,
  choices: Choices = { Dismiss: () => {} },
): void {
  const line = document.getElementById(`${topic}-notice`)!;
  const buttons = Object.entries(choices).map(([label, choose]) => {
    const button = Object.assign(document.createElement("button"), { textContent: label });
    button.addEventListener("click", () => {
      line.replaceChildren();
      choose();
    });
    return button;
  });
  line.replaceChildren(Object.assign(document.createElement("span"), { textContent: text }), ...buttons);
}

export function offerFile(name: string, contents: BlobPart): void {
  const href = URL.createObjectURL(new Blob([contents]));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href));
}
