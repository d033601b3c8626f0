import type { JSX } from 'react';
import { openSample } from '../programs';
import { SAMPLES } from '../samples';
import { Menu } from './Menu';

const ITEMS = SAMPLES.map((sample) => ({
  label: sample.name,
  hint: sample.hint,
  onChoose: () => openSample(sample),
}));

export function SamplesMenu(): JSX.Element {
  return (
    <Menu items={ITEMS} caption="Each runs after a reboot.">
      Samples
    </Menu>
  );
}
