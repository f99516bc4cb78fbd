/** The system's notifications, and the badge on the app's icon. */

export type Permission = NotificationPermission | 'unsupported';

export const permissionToNotify = (): Permission =>
  'Notification' in window ? Notification.permission : 'unsupported';

/** Call during a gesture. */
export const askToNotify = (): Promise<Permission> => Notification.requestPermission();

/** Does nothing without permission. `screen` is the link that a tap on it opens. */
export async function notify(title: string, tag: string, screen: string): Promise<void> {
  if (permissionToNotify() !== 'granted') return;
  const options = { tag, icon: 'apple-touch-icon.png', data: { screen } };
  try {
    // Phones show one only through the service worker.
    const worker = await navigator.serviceWorker?.getRegistration();
    if (worker?.active) return await worker.showNotification(title, options);
    new Notification(title, options).onclick = () => {
      focus();
      location.hash = screen;
    };
  } catch {
    // The alarm has still rung, and shows in the app.
  }
}

/** Zero takes the badge away. */
export function showBadge(count: number): void {
  if (!('setAppBadge' in navigator)) return;
  (count > 0 ? navigator.setAppBadge(count) : navigator.clearAppBadge()).catch(() => undefined);
}
