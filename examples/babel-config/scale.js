export const stepUp = (note) => (note + 2) % 12;
export const stepDown = (note) => (note - 2) % 12;
