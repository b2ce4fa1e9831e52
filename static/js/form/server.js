// Requests go out one at a time, each with the form as it stands when its turn comes.

export const form = document.getElementById("sheet-form");

let queue = Promise.resolve();

export function inTurn(task) {
  const turn = queue.then(task);
  queue = turn.catch(reportError);
  return turn;
}

export const fields = () => new URLSearchParams(new FormData(form));

// Gives the answer; an empty one for a refusal that is not JSON, and null if the server is down.
export async function post(address, body, isRetry = false) {
  try {
    const response = await fetch(address, {
      method: "POST",
      body,
      // With this header, an ended session is answered with 401 and not with the sign-in page.
      headers: { "HX-Request": "true", Accept: "application/json", "X-User": document.body.dataset.user },
      signal: AbortSignal.timeout(30_000),
    });
    document.getElementById("session-expired").hidden = response.status !== 401;
    const answer = response.status >= 500 ? null : await response.json().catch(() => ({}));
    if (!answer?.token || isRetry) return answer;
    // The user has signed in again, which made this page's CSRF token void.
    for (const input of document.getElementsByName("csrfmiddlewaretoken")) input.value = answer.token;
    body.set("csrfmiddlewaretoken", answer.token);
    return post(address, body, true);
  } catch {
    return null;
  }
}
