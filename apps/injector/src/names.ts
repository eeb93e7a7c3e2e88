export const LABELS = {
  rules: 'sidematch.dev/rules',
  inject: 'sidematch.dev/inject',
  injected: 'sidematch.dev/injected',
} as const;

export const CONFIG_MAP_ANNOTATIONS = { pods: 'sidematch.dev/pods', mode: 'sidematch.dev/mode' } as const;

export const PORTS = { proxy: 15500, outbound: 15501, inbound: 15506, admin: 15588, metrics: 15590 } as const;

/** The kernel rules let this user's connections out untouched, which is what keeps the sidecar from looping. */
export const SIDECAR_USER = 15500;
