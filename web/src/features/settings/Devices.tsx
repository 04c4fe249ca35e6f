import { forgetPlayer, player } from "../../state/player";
import { deviceDiffers, settingsLink } from "../../state/settings";
import { tryDiffering } from "../../state/trial";
import { ConfirmedButton } from "../../ui/ConfirmedButton";
import { CopyField } from "../../ui/CopyField";
import { Checkbox } from "../../ui/fields";
import { Section } from "../inputs/settingControls";

const differs = {
  get value() {
    return deviceDiffers.value;
  },
  set value(on: boolean) {
    tryDiffering(on);
  },
};

function forget() {
  forgetPlayer();
  location.assign("/");
}

export function Devices() {
  if (!player.value) {
    return (
      <Section title="Another device">
        <CopyField label="Link with these settings" value={settingsLink.value} />
      </Section>
    );
  }
  return (
    <Section title="Your devices" hint="Your settings follow you to each that has your link.">
      <Checkbox
        on={differs}
        label="This device differs"
        hint="It keeps settings of its own, and leaves the others alone."
      />
      <ConfirmedButton
        label="Forget my link here"
        question="Forget your link on this device?"
        consequence="Your games stay on the server. To see them here again, open your link again."
        confirmLabel="Forget it"
        cancelLabel="Cancel"
        onConfirm={forget}
      />
    </Section>
  );
}
