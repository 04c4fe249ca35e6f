export function AccessLayer() {
  return null;
}
