apiVersion: v2
name: sidematch
description: Mock, break or record a pod's HTTP traffic with rules kept in ConfigMaps
type: application
version: 0.1.0
appVersion: 0.1.0
# Native sidecars are on by default from 1.29.
kubeVersion: ">=1.29.0-0"
keywords: [mock, sidecar, fault-injection, testing]
