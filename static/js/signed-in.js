// Sends a form only once the server has confirmed the sign-in. Otherwise the sign-in page would replace it.
(() => {
  const form = document.querySelector("#design, [data-held-back]");
  const dialog = document.querySelector("#held-back");
  let submitter, asking, confirmed;

  async function send() {
    if (asking) return; // a double click must not send twice
    asking = true;
    const answer = await fetch(dialog.dataset.address).then((response) => response.json()).catch(() => null);
    asking = false;
    if (answer?.signed_in) {
      for (const token of document.querySelectorAll("[name=csrfmiddlewaretoken]")) token.value = answer.csrf_token;
      confirmed = true;
      form.requestSubmit(submitter);
      confirmed = false;
      return;
    }
    for (const part of dialog.querySelectorAll("[data-cause]")) part.hidden = part.dataset.cause !== (answer ? "signed-out" : "unreachable");
    dialog.returnValue = "";
    dialog.showModal();
  }

  form.addEventListener("submit", (event) => {
    if (confirmed || event.submitter?.id === "update") return;
    event.preventDefault();
    submitter = event.submitter;
    send();
  });
  dialog.addEventListener("close", () => (dialog.returnValue ? send() : form.elements.imported?.remove()));
})();
