// Talking to our own server.

const token = document.querySelector('meta[name="csrf-token"]').content;
// A request can outlive its page only if it is small.
const KEEPALIVE_BYTES = 30000;

/** Post form fields, or a file, and return the JSON reply. A failure throws a message for the user, with its `status`
 * and any `reply`. */
export async function post(url, fields) {
  const body = fields instanceof Blob ? fields : new URLSearchParams(fields);
  let response;
  try {
    response = await fetch(url, {
      method: "POST",
      headers: { Accept: "application/json", "X-CSRF-Token": token },
      body,
      keepalive: !(body instanceof Blob) && String(body).length < KEEPALIVE_BYTES,
    });
  } catch {
    throw Object.assign(new Error("The server cannot be reached."), { status: 0 });
  }
  const reply = await response.json().catch(() => null);
  if (!response.ok || reply === null) {
    throw Object.assign(new Error(reply?.error ?? "The server could not do that."), { status: response.status, reply });
  }
  return reply;
}
