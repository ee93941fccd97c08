// In old syntax, and outside the bundle, so that it runs where the bundle cannot. It is a file of its own because a
// content security policy would block it in the page.
/* global window, document */
if (![].at || !window.HTMLDialogElement) {
  document.querySelector(".starting").className = "starting outdated";
  document.querySelector(".starting").textContent =
    "levyput needs a newer browser engine than this Excel uses. On a Mac, update Safari to 15.4 or later. " +
    "On Windows, update Office and Edge WebView2. On the web, update the browser.";
}
