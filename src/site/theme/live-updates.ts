let following = false;

/** Calls `refresh` whenever the dev server says that a source has changed. */
export function followEdits(url: string, refresh: () => Promise<void>): void {
  if (following) return;
  following = true;

  let events: EventSource | undefined;
  // A browser keeps six connections to a host, so a tab gives up its own while it is hidden.
  // The server's first message makes up for what was missed.
  const connect = () => {
    events?.close();
    if (document.hidden) return;
    events = new EventSource(url);
    events.onmessage = () => void refresh();
  };
  document.addEventListener("visibilitychange", connect);
  connect();
}
