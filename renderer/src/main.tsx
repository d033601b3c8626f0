import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './App';
import { listenForShortcuts } from './commands/commands';
import { followRuns } from './follow-runs';
import { openLaunchProgram } from './programs';
import './styles/theme.css';
import './styles/layout.css';
import './styles/table.css';
import './styles/inspector.css';
import './styles/calls.css';
import './styles/debugger.css';
import './styles/leaks.css';
import './styles/lists.css';
import './styles/memory.css';
import './styles/timeline.css';
import './styles/views.css';

listenForShortcuts();
followRuns();
void openLaunchProgram();

const root = document.getElementById('root');
if (root) {
  createRoot(root).render(
    <StrictMode>
      <App />
    </StrictMode>,
  );
}
