import { create } from 'zustand';
import type { Vec3 } from '../../engine/geometry/vector';
import { readOptions, type Section, type Values } from '../../engine/options';
import { withValue } from '../../scene/key-paths';
import type { OPENING_OPTIONS } from '../../scene/sharing-options';
import { VIEW_OPTIONS } from '../../scene/view-options';
import { ALLOWED } from './layout';

export const STEP_IDS = ['domain', 'nodes', 'stencils', 'equation', 'solve'] as const;
export type StepId = (typeof STEP_IDS)[number];

/** What the inspector shows. A node is kept by its place, so that it survives new nodes. */
export type Selection = { kind: 'node'; point: Vec3 } | { kind: 'boundary'; part: string };

export interface Message {
  id: number;
  tone: 'info' | 'error';
  title: string;
  lines?: readonly string[];
  actions?: readonly { label: string; run(): void }[];
}

type Opening = Partial<Values<typeof OPENING_OPTIONS>>;

interface UiState {
  step: StepId;
  /** On a narrow screen the step's panel slides over the picture. */
  panelOpen: boolean;
  view: Section;
  selection?: Selection;
  /** The key path of the selected shape. */
  shape?: string;
  /** The pointer tool in use. Without one, the pointer selects and moves the camera. */
  tool?: string;
  /** The open chart. */
  drawer?: string;
  /** Counts the scenes opened. The camera fits each afresh. */
  opened: number;
  trusted: boolean;
  /** Where the scene that was opened last asks the page to stand, once it is solved. */
  opening: Opening;
  messages: readonly Message[];
}

export const useUi = create<UiState>(() => ({
  step: 'domain',
  panelOpen: false,
  view: {},
  opened: 0,
  trusted: true,
  opening: {},
  messages: [],
}));

export const chooseStep = (step: StepId): void => useUi.setState({ step, tool: undefined, panelOpen: true });
export const chooseTool = (tool: string | undefined): void => useUi.setState({ tool });
export const select = (selection: Selection | undefined): void => useUi.setState({ selection });
export const selectShape = (shape: string | undefined): void => useUi.setState({ shape });
export const openDrawer = (drawer: string | undefined): void => useUi.setState({ drawer });

export function resetForScene(given: Section, trusted = true): void {
  const { camera, step, time, inspect, drawer, ...view }: Opening = given;
  // Without its panel, the Domain step would offer handles that reshape the scene.
  const allowed = (id: StepId): StepId => (id === 'domain' && ALLOWED !== 'full' ? 'solve' : id);
  useUi.setState(({ opened, step: before }) => ({
    view,
    opening: { camera, time, inspect, drawer },
    step: allowed(step ?? before),
    trusted,
    opened: opened + 1,
    selection: undefined,
    shape: undefined,
    tool: undefined,
  }));
}

export type View = Values<typeof VIEW_OPTIONS>;

export const viewOf = (section: Section): View => readOptions(VIEW_OPTIONS, section, new Map(), 'view');
export const useView = (): View => viewOf(useUi((state) => state.view));

export function setView(key: string, value: unknown): void {
  useUi.setState(({ view }) => ({ view: withValue(view, key, value) }));
}

let lastMessage = 0;

/** Shows a message over the picture, in place of any with the same title. Returns its id. */
export function tell(message: Omit<Message, 'id'>): number {
  const id = ++lastMessage;
  useUi.setState(({ messages }) => ({
    messages: [...messages.filter(({ title }) => title !== message.title).slice(-2), { ...message, id }],
  }));
  return id;
}

export const dismiss = (id: number): void =>
  useUi.setState(({ messages }) => ({ messages: messages.filter((message) => message.id !== id) }));
