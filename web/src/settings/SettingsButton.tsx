export function SettingsButton() {
  return <button type="button">Settings</button>;
}
