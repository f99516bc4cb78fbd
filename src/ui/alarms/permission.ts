/** The button that asks for permission to show notifications. */
import { html, nothing } from 'lit';
import { askToNotify, permissionToNotify } from '../../platform/notifications.ts';
import { t } from '../../text/message.ts';

/** Shows only while the browser has not been answered. */
export const allowNotifications = (answered: () => void): unknown =>
  permissionToNotify() === 'default'
    ? html`<button type="button" @click=${() => askToNotify().then(answered)}>
        ${t('Allow notifications')}
      </button>`
    : nothing;
