import { saveSession } from '../../src/core/sessions/session-form.ts';

const BLANK = {
  name: 'A',
  color: 'blue',
  target: '',
  per: 'total',
  atMost: false,
  days: [1, 2, 3, 4, 5, 6, 7],
  reminder: '',
};

/** Saves a session's dialog, which was opened with the fields `was` and now has `changes`. */
export const saveForm = (device, name, changes, was = {}) =>
  device.commit(
    saveSession(
      device.state,
      device.session(name),
      { ...BLANK, ...was },
      { ...BLANK, ...changes },
      device.now,
    ),
  );
