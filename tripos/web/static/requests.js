// Talking to our own server.

const token = document.querySelector('meta[name="csrf-token"]').content;

/** Post form fields and return the JSON reply. A failure throws a message for the user, with its `status`. */
export async function post(url, fields) {
  let response;
  try {
    response = await fetch(url, {
      method: "POST",
      headers: { Accept: "application/json", "X-CSRF-Token": token },
      body: new URLSearchParams(fields),
      // So that a save made as the page closes still arrives.
      keepalive: true,
    });
  } catch {
    throw Object.assign(new Error("The server cannot be reached."), { status: 0 });
  }
  const reply = await response.json().catch(() => null);
  if (!response.ok || reply === null) {
    throw Object.assign(new Error(reply?.error ?? "The server could not do that."), { status: response.status });
  }
  return reply;
}
