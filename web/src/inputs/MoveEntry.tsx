export function MoveEntry() {
  return null;
}
