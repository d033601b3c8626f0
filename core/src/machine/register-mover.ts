import { USES_BEFORE_COMPILING } from '../abi/compile-with';
import type { Bus } from '../cpu/bus';
import { type Registers, SP } from '../cpu/registers';
import type { WasmFunction } from '../cpu/wasm/host';
import { registerCopy } from '../cpu/wasm/register-copy';

const LONG = 4;

/**
 * Moves D0 to A6 between the CPU and memory, as each task switch does twice. Each long is an access
 * of its own, and is checked as one.
 */
export class RegisterMover {
  private stores = 0;
  private loadPlainly: WasmFunction | null = null;
  private storePlainly: WasmFunction | null = null;

  constructor(
    private readonly memory: Bus,
    private readonly registers: Registers,
  ) {}

  load(address: number): void {
    if (!this.loadPlainly?.(address | 0)) this.loadEach(address);
  }

  store(address: number): void {
    if (!this.storePlainly?.(address | 0)) this.storeEach(address);
  }

  private loadEach(address: number): void {
    for (let n = 0; n < SP; n++) this.registers.set(n, this.memory.read32(address + n * LONG));
  }

  private storeEach(address: number): void {
    for (let n = 0; n < SP; n++) this.memory.write32(address + n * LONG, this.registers.get(n));
    if (++this.stores !== USES_BEFORE_COMPILING) return;
    this.loadPlainly = registerCopy(this.memory, 'load');
    this.storePlainly = registerCopy(this.memory, 'store');
  }
}
