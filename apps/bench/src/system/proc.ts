import { readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { sum } from '../statistics.js';

/** USER_HZ, which Linux fixes for every architecture that Node runs on. */
const TICKS_A_SECOND = 100;
const LISTENING = '0A';
/** 127.0.0.0/8, also mapped into IPv6, and ::1, as a little-endian kernel prints them. */
const LOOPBACK = /^((0{16}FFFF0000)?[0-9A-F]{6}7F|0{24}01000000):/;

const read = (path: string): string => readFileSync(`/proc/${path}`, 'utf8');

/** User and system time of all threads. The name before the fields may hold spaces and brackets. */
export function parseCpuSeconds(stat: string): number {
  const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
  return sum(fields.slice(11, 13).map(Number)) / TICKS_A_SECOND;
}

export const cpuSeconds = (pid: number): number => parseCpuSeconds(read(`${pid}/stat`));

function coreSeconds(core: number, from: number, to: number): number {
  const fields = new RegExp(`^cpu${core} (.*)`, 'm').exec(read('stat'))?.[1]?.split(' ') ?? [];
  return sum(fields.slice(from, to).map(Number)) / TICKS_A_SECOND;
}

export const idleSeconds = (core: number): number => coreSeconds(core, 3, 5);

/** Time in which a virtual core had work to do, and its host ran something else. */
export const stolenSeconds = (core: number): number => coreSeconds(core, 7, 8);

const statusField = (pid: number | 'self', name: string): string =>
  new RegExp(`^${name}:\\s*(\\S+)`, 'm').exec(read(`${pid}/status`))?.[1] ?? '';

export const residentMegabytes = (pid: number): number =>
  Number.parseInt(statusField(pid, 'VmRSS'), 10) / 1024;
export const peakMegabytes = (pid: number): number => Number.parseInt(statusField(pid, 'VmHWM'), 10) / 1024;

/** Reads a list such as `0-2,5`. */
export function parseCoreList(list: string): number[] {
  return list.split(',').flatMap((range) => {
    const [first = 0, last = first] = range.split('-').map(Number);
    return Array.from({ length: last - first + 1 }, (_, index) => first + index);
  });
}

export const allowedCores = (): number[] => parseCoreList(statusField('self', 'Cpus_allowed_list'));

/** The inode of each socket that a process holds. */
export function socketsOf(pid: number): string[] {
  return readdirSync(`/proc/${pid}/fd`).flatMap((descriptor) => {
    try {
      return /^socket:\[(\d+)]/.exec(readlinkSync(`/proc/${pid}/fd/${descriptor}`))?.[1] ?? [];
    } catch {
      return []; // Closed since the listing.
    }
  });
}

/** Of these sockets, the ports that listen beyond loopback, from the text of /proc/net/tcp or tcp6. */
export function parseExposedPorts(table: string, inodes: readonly string[]): number[] {
  return table.split('\n').flatMap((line) => {
    const [, local = '', , state, , , , , , inode = ''] = line.trim().split(/\s+/);
    const isExposed = state === LISTENING && inodes.includes(inode) && !LOOPBACK.test(local);
    return isExposed ? Number.parseInt(local.slice(-4), 16) : [];
  });
}

export function exposedPorts(pid: number): number[] {
  const tables = readdirSync('/proc/net').filter((name) => /^tcp6?$/.test(name));
  return parseExposedPorts(tables.map((name) => read(`net/${name}`)).join('\n'), socketsOf(pid));
}

export const openFileLimit = (): number => Number(/^Max open files\s+(\d+)/m.exec(read('self/limits'))?.[1]);
