/** Step functions call these helpers through `rt`. */
import type { Cpu } from '../cpu';
import { type RunBitField, trackBitField } from '../definedness/bit-field-masks';
import { CpuException, VECTOR } from '../exceptions';
import type { BitFieldMnemonic, ControlRegister } from '../instruction';
import { memoryBitField, registerBitField } from '../semantics/bit-fields';
import * as arithmetic from '../semantics/long-arithmetic';

type SpecialRegister = 'sr' | 'ccr' | ControlRegister;

export class Runtime {
  private readonly alignmentMask: number;

  constructor(private readonly cpu: Cpu) {
    this.alignmentMask = cpu.model === '68000' ? 1 : 0;
  }

  load1(address: number): number {
    return (this.cpu.bus.read8(address) << 24) >> 24;
  }

  load2(address: number): number {
    return (this.cpu.bus.read16(this.aligned(address)) << 16) >> 16;
  }

  load4(address: number): number {
    return this.cpu.bus.read32(this.aligned(address)) | 0;
  }

  store1(address: number, value: number): void {
    this.cpu.bus.write8(address, value);
  }

  store2(address: number, value: number): void {
    this.cpu.bus.write16(this.aligned(address), value);
  }

  store4(address: number, value: number): void {
    this.cpu.bus.write32(this.aligned(address), value);
  }

  exception(vector: number, returnAddress: number, faultAddress: number): CpuException {
    return new CpuException(vector, returnAddress >>> 0, faultAddress >>> 0);
  }

  readSpecial(name: SpecialRegister): number {
    const { cpu } = this;
    if (name === 'ccr') return cpu.registers.ccr;
    if (name === 'vbr') cpu.onVbrRead();
    return name === 'sr' ? cpu.sr : cpu.readControl(name) | 0;
  }

  writeSpecial(name: SpecialRegister, value: number): void {
    const { cpu } = this;
    if (name === 'ccr') cpu.registers.ccr = value;
    else if (name === 'sr') cpu.sr = value;
    else cpu.writeControl(name, value >>> 0);
  }

  isSupervisor(): boolean {
    return this.cpu.isSupervisor;
  }

  stop(sr: number): void {
    this.cpu.stop(sr);
  }

  popExceptionFrame(): number {
    return this.cpu.popExceptionFrame() | 0;
  }

  noteSlowInstruction(): void {
    this.cpu.onSlowInstruction();
  }

  lineA(): void {
    const address = this.cpu.instructionAddress;
    if (!this.cpu.hostCall(address)) throw new CpuException(VECTOR.lineA, address);
  }

  divideQuad(isSigned: boolean, by: number, high: number, low: number): void {
    arithmetic.divideQuad(this.cpu.registers, isSigned, by, high, low);
  }

  addDecimal(a: number, b: number): number {
    return arithmetic.addDecimal(this.cpu.registers, a, b);
  }

  subtractDecimal(a: number, b: number): number {
    return arithmetic.subtractDecimal(this.cpu.registers, a, b);
  }

  registerBitField(operation: BitFieldMnemonic, ...field: Field): void {
    this.bitField(operation, (registers, _, op) => registerBitField(registers, op, ...field));
  }

  memoryBitField(operation: BitFieldMnemonic, ...field: Field): void {
    this.bitField(operation, (registers, memory, op) =>
      memoryBitField(registers, memory, op, ...field),
    );
  }

  aligned(address: number): number {
    if (address & this.alignmentMask) {
      throw this.exception(VECTOR.addressError, this.cpu.instructionAddress, address);
    }
    return address;
  }

  private bitField(operation: BitFieldMnemonic, run: RunBitField): void {
    const { cpu } = this;
    if (cpu.bus.definedness) trackBitField(cpu, cpu.bus.definedness, operation, run);
    else run(cpu.registers, cpu.bus, operation);
  }
}

type Field = [holder: number, offset: number, width: number, register: number];
