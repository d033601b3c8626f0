import { type JSX, useState } from 'react';
import { Group, type GroupProps } from 'react-resizable-panels';
import { type LayoutName, setPreferences, usePreferences } from '../settings/preferences';

/** Shows resizable panels, at the sizes that the user last dragged them to. */
export function RememberedGroup({
  name,
  ...props
}: GroupProps & { name: LayoutName }): JSX.Element {
  const [layout] = useState(() => usePreferences.getState()[name]);
  return (
    <Group
      {...props}
      defaultLayout={layout}
      onLayoutChanged={(changed, { isUserInteraction }) =>
        isUserInteraction && setPreferences({ [name]: changed })
      }
    />
  );
}
