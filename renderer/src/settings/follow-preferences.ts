import { desktop } from '../desktop/desktop';
import { type PaneName, PANES } from '../panes/panes';
import { type ViewName, VIEWS } from '../views/views';
import { showPane, showView, useWorkspace } from '../workspace';
import { setPreferences, usePreferences } from './preferences';

function followTheme(): void {
  const system = matchMedia('(prefers-color-scheme: dark)');
  const paint = (): void => {
    const { theme } = usePreferences.getState();
    const isDark = theme === 'system' ? system.matches : theme === 'dark';
    document.documentElement.dataset.theme = isDark ? 'dark' : 'light';
  };
  const apply = (): void => {
    paint();
    void desktop?.setTheme(usePreferences.getState().theme);
  };
  apply();
  system.addEventListener('change', paint);
  usePreferences.subscribe(({ theme }, before) => theme !== before.theme && apply());
}

/** Gives the window its theme, view and pane, and notes when they change. */
export function followPreferences(): void {
  followTheme();
  const { view, pane } = usePreferences.getState();
  if (Object.hasOwn(VIEWS, view)) showView(view as ViewName);
  if (Object.hasOwn(PANES, pane)) showPane(pane as PaneName);
  useWorkspace.subscribe((now, before) => {
    if (now.view !== before.view || now.pane !== before.pane)
      setPreferences({ view: now.view, pane: now.pane });
  });
}
