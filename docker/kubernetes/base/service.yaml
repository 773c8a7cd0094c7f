apiVersion: v1
kind: Service
metadata:
  name: exchange-sim
spec:
  # There is one pod, so its name leads straight to it.
  clusterIP: None
  selector:
    app.kubernetes.io/name: exchange-sim
  ports:
    - {name: fix, port: 9878, targetPort: fix}
    - {name: http, port: 8080, targetPort: http}
