# One exchange. An overlay, such as ../example, adds the namespace, the image and the Secret.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - service.yaml
  - statefulset.yaml
