{{- if and .Values.injector.enabled .Values.injector.certManager.enabled }}
{{- $name := printf "%s-injector" (include "sidematch.name" .) }}
apiVersion: cert-manager.io/v1
kind: Certificate
metadata:
  {{- include "sidematch.metadata" (list . $name .Release.Namespace) | nindent 2 }}
spec:
  secretName: {{ $name }}-tls
  dnsNames: [{{ $name }}.{{ .Release.Namespace }}.svc]
  # With the same key, a renewed self-signed certificate still vouches for the old one until the mount updates.
  privateKey: { rotationPolicy: Never }
  commonName: sidematch injector
  isCA: {{ empty .Values.injector.certManager.issuerRef }}
  issuerRef: {{ .Values.injector.certManager.issuerRef | default (dict "kind" "Issuer" "name" $name) | toJson }}
{{- if not .Values.injector.certManager.issuerRef }}
---
apiVersion: cert-manager.io/v1
kind: Issuer
metadata:
  {{- include "sidematch.metadata" (list . $name .Release.Namespace) | nindent 2 }}
spec:
  selfSigned: {}
{{- end }}
{{- end }}
