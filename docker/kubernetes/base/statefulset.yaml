apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: exchange-sim
spec:
  serviceName: exchange-sim
  # A second replica would be a second exchange, with books and sequence numbers of its own.
  replicas: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: exchange-sim
  template:
    metadata:
      labels:
        app.kubernetes.io/name: exchange-sim
    spec:
      # A Service named exchange-sim-http would set EXCHANGE_SIM_HTTP_PORT to tcp://ADDRESS:PORT.
      enableServiceLinks: false
      automountServiceAccountToken: false
      terminationGracePeriodSeconds: 30
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: exchange
          image: exchange-sim
          env:
            - name: EXCHANGE_SIM_TOKEN
              valueFrom:
                secretKeyRef: {name: exchange-sim, key: token}
            # Keep this well below the size of the claim.
            - {name: EXCHANGE_SIM_KEEP_HISTORY, value: 8GB}
          ports:
            - {name: fix, containerPort: 9878}
            - {name: http, containerPort: 8080}
          startupProbe:
            httpGet: {path: /healthz, port: http}
            periodSeconds: 2
            failureThreshold: 150
          # One thread serves both ports, so a busy exchange is slow to answer but not broken.
          readinessProbe:
            httpGet: {path: /healthz, port: http}
            periodSeconds: 10
            timeoutSeconds: 5
          livenessProbe:
            httpGet: {path: /healthz, port: http}
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 12
          resources:
            requests: {cpu: 100m, memory: 256Mi}
            limits: {cpu: "1", memory: 1Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - {name: data, mountPath: /data}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: tmp
          emptyDir: {sizeLimit: 256Mi}
  volumeClaimTemplates:
    - metadata:
        name: data
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 10Gi}
