import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './App';
import { listenForShortcuts } from './commands/commands';
import { guardEngine } from './engine/recovery';
import { followProject } from './files/project-store';
import { followRuns } from './follow-runs';
import { openLaunchProgram } from './programs';
import { followPreferences } from './settings/follow-preferences';
import './styles/theme.css';
import './styles/layout.css';
import './styles/table.css';
import './styles/inspector.css';
import './styles/calls.css';
import './styles/debugger.css';
import './styles/variables.css';
import './styles/leaks.css';
import './styles/runs.css';
import './styles/lists.css';
import './styles/memory.css';
import './styles/timeline.css';
import './styles/views.css';
import './styles/screen.css';
import './styles/desktop.css';

listenForShortcuts();
followRuns();
followPreferences();
followProject();
guardEngine();
void openLaunchProgram();

const root = document.getElementById('root');
if (root) {
  createRoot(root).render(
    <StrictMode>
      <App />
    </StrictMode>,
  );
}
