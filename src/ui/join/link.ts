/** A game link. Its secret is in the fragment, which a browser sends to no server. */
export const joinRoute = (secret: string): string => `#/join?game=${secret}`;
