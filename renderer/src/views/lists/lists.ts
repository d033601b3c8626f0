import { AssignsView, FilesView, ModulesView } from './DosViews';
import { HandlersView, InterruptsView, TimersView } from './InterruptViews';
import {
  ClassesView,
  CommoditiesView,
  FontsView,
  InputHandlersView,
  ScreensView,
  WindowsView,
} from './IntuitionViews';
import { DevicesView, LibrariesView, ResourcesView } from './LibraryViews';
import { PortsView, SemaphoresView } from './PortViews';
import { ResidentsView, SystemView } from './SystemViews';
import { TasksView } from './TasksView';

export const EXEC_LISTS = {
  Tasks: TasksView,
  Libraries: LibrariesView,
  Devices: DevicesView,
  Resources: ResourcesView,
  Residents: ResidentsView,
  Ports: PortsView,
  Semaphores: SemaphoresView,
  Interrupts: InterruptsView,
  Timers: TimersView,
  Handlers: HandlersView,
  System: SystemView,
};

export const DOS_LISTS = { Files: FilesView, Assigns: AssignsView, Modules: ModulesView };

export const INTUITION_LISTS = {
  Screens: ScreensView,
  Windows: WindowsView,
  Fonts: FontsView,
  Classes: ClassesView,
  'Input handlers': InputHandlersView,
  Commodities: CommoditiesView,
};
