package workload

import (
	"fmt"
	"strings"
	"time"

	appsv1 "k8s.io/api/apps/v1"
	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/resource"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/types"
	"k8s.io/apimachinery/pkg/util/intstr"
)

// newPodList returns what "kubectl get pods -o json" shows of a namespace.
func newPodList(g *generator) *corev1.PodList {
	return &corev1.PodList{
		TypeMeta: metav1.TypeMeta{Kind: "PodList", APIVersion: "v1"},
		ListMeta: metav1.ListMeta{ResourceVersion: g.digits(8)},
		Items:    listOf(40, newPod)(g),
	}
}

func newPod(g *generator) corev1.Pod {
	app := pick(g, nouns...)
	replicaSet := app + "-" + g.hexID(10)
	pod := corev1.Pod{ObjectMeta: newObjectMeta(g, replicaSet+"-"+g.token(5), app), Spec: newPodSpec(g, app)}
	pod.GenerateName = replicaSet + "-"
	pod.OwnerReferences = sometimes(g, 0.9, []metav1.OwnerReference{{
		APIVersion: "apps/v1", Kind: "ReplicaSet", Name: replicaSet, UID: types.UID(g.uuid()),
		Controller: new(true), BlockOwnerDeletion: new(true),
	}})
	pod.Spec.NodeName = "worker-" + g.digits(2)
	pod.Spec.Priority = new(int32(0))
	pod.Spec.EnableServiceLinks = new(true)
	for _, taint := range []string{corev1.TaintNodeNotReady, corev1.TaintNodeUnreachable} {
		pod.Spec.Tolerations = append(pod.Spec.Tolerations, corev1.Toleration{
			Key: taint, Operator: corev1.TolerationOpExists, Effect: corev1.TaintEffectNoExecute, TolerationSeconds: new(int64(300)),
		})
	}
	pod.Status = newPodStatus(g, pod.Spec.Containers)
	return pod
}

func newDeployment(g *generator) *appsv1.Deployment {
	app := pick(g, nouns...)
	meta := newObjectMeta(g, app, app)
	quarter := new(intstr.FromString("25%"))
	return &appsv1.Deployment{
		TypeMeta:   metav1.TypeMeta{Kind: "Deployment", APIVersion: "apps/v1"},
		ObjectMeta: meta,
		Spec: appsv1.DeploymentSpec{
			Replicas: new(int32(3)),
			Selector: &metav1.LabelSelector{MatchLabels: map[string]string{"app.kubernetes.io/name": app}},
			Template: corev1.PodTemplateSpec{ObjectMeta: metav1.ObjectMeta{Labels: meta.Labels}, Spec: newPodSpec(g, app)},
			Strategy: appsv1.DeploymentStrategy{
				Type:          appsv1.RollingUpdateDeploymentStrategyType,
				RollingUpdate: &appsv1.RollingUpdateDeployment{MaxUnavailable: quarter, MaxSurge: quarter},
			},
			RevisionHistoryLimit:    new(int32(10)),
			ProgressDeadlineSeconds: new(int32(600)),
		},
		Status: appsv1.DeploymentStatus{
			ObservedGeneration: 4, Replicas: 3, UpdatedReplicas: 3, ReadyReplicas: 3, AvailableReplicas: 3,
			Conditions: []appsv1.DeploymentCondition{{
				Type: appsv1.DeploymentAvailable, Status: corev1.ConditionTrue,
				LastUpdateTime: newKubernetesTime(g), LastTransitionTime: newKubernetesTime(g),
				Reason: "MinimumReplicasAvailable", Message: "Deployment has minimum availability.",
			}},
		},
	}
}

func newKubernetesTime(g *generator) metav1.Time {
	return metav1.NewTime(g.instant(time.Second))
}

func newObjectMeta(g *generator, name, app string) metav1.ObjectMeta {
	labels := newLabels(g)
	labels["app.kubernetes.io/name"] = app
	return metav1.ObjectMeta{
		Name: name, Namespace: "production", UID: types.UID(g.uuid()), ResourceVersion: g.digits(8),
		CreationTimestamp: newKubernetesTime(g),
		Labels:            labels,
		Annotations:       sometimes(g, 0.6, map[string]string{"prometheus.io/scrape": "true", "checksum/config": g.hexID(64)}),
	}
}

func newPodSpec(g *generator, app string) corev1.PodSpec {
	spec := corev1.PodSpec{
		Containers:                    listOf(pick(g, 1, 1, 2, 3), newPodContainer)(g),
		RestartPolicy:                 corev1.RestartPolicyAlways,
		TerminationGracePeriodSeconds: new(int64(30)),
		DNSPolicy:                     corev1.DNSClusterFirst,
		NodeSelector:                  sometimes(g, 0.3, map[string]string{corev1.LabelOSStable: "linux"}),
		ServiceAccountName:            pick(g, "default", app),
		SecurityContext:               &corev1.PodSecurityContext{FSGroup: sometimes(g, 0.3, new(int64(1000)))},
		SchedulerName:                 corev1.DefaultSchedulerName,
	}
	for _, container := range spec.Containers {
		for _, mount := range container.VolumeMounts {
			spec.Volumes = append(spec.Volumes, corev1.Volume{Name: mount.Name, VolumeSource: pick(g,
				corev1.VolumeSource{EmptyDir: &corev1.EmptyDirVolumeSource{}},
				corev1.VolumeSource{Secret: &corev1.SecretVolumeSource{SecretName: mount.Name, DefaultMode: new(int32(0o644))}},
				corev1.VolumeSource{PersistentVolumeClaim: &corev1.PersistentVolumeClaimVolumeSource{ClaimName: mount.Name}},
			)})
		}
	}
	return spec
}

func newPodContainer(g *generator) corev1.Container {
	port := pick[int32](g, 80, 3000, 8080, 9090)
	probe := &corev1.Probe{
		ProbeHandler:   corev1.ProbeHandler{HTTPGet: &corev1.HTTPGetAction{Path: "/healthz", Port: intstr.FromInt32(port), Scheme: corev1.URISchemeHTTP}},
		TimeoutSeconds: 1, PeriodSeconds: 10, SuccessThreshold: 1, FailureThreshold: 3,
	}
	return corev1.Container{
		Name:  pick(g, nouns...),
		Image: newImageName(g),
		Args:  sometimes(g, 0.4, []string{"--log-level=info", fmt.Sprint("--port=", port)}),
		Ports: sometimes(g, 0.8, []corev1.ContainerPort{{Name: "http", ContainerPort: port, Protocol: corev1.ProtocolTCP}}),
		Env:   listOf(g.IntN(8), newEnvVar)(g),
		Resources: corev1.ResourceRequirements{
			Requests: sometimes(g, 0.8, newResourceList(g)),
			Limits:   sometimes(g, 0.5, newResourceList(g)),
		},
		VolumeMounts:             listOf(g.between(1, 3), newVolumeMount)(g),
		LivenessProbe:            sometimes(g, 0.5, probe),
		ReadinessProbe:           sometimes(g, 0.6, probe),
		TerminationMessagePath:   corev1.TerminationMessagePathDefault,
		TerminationMessagePolicy: corev1.TerminationMessageReadFile,
		ImagePullPolicy:          pick(g, corev1.PullIfNotPresent, corev1.PullAlways),
		SecurityContext:          sometimes(g, 0.3, &corev1.SecurityContext{RunAsNonRoot: new(true), AllowPrivilegeEscalation: new(false)}),
	}
}

func newEnvVar(g *generator) corev1.EnvVar {
	name := strings.ToUpper(pick(g, nouns...) + "_" + pick(g, nouns...))
	if g.IntN(4) > 0 {
		return corev1.EnvVar{Name: name, Value: pick(g, "true", g.digits(4), g.url("internal", pick(g, nouns...)))}
	}
	secret := corev1.LocalObjectReference{Name: pick(g, nouns...)}
	return corev1.EnvVar{Name: name, ValueFrom: &corev1.EnvVarSource{
		SecretKeyRef: &corev1.SecretKeySelector{LocalObjectReference: secret, Key: "token"},
	}}
}

func newResourceList(g *generator) corev1.ResourceList {
	return corev1.ResourceList{
		corev1.ResourceCPU:    resource.MustParse(pick(g, "50m", "250m", "1")),
		corev1.ResourceMemory: resource.MustParse(pick(g, "64Mi", "512Mi", "2Gi")),
	}
}

func newVolumeMount(g *generator) corev1.VolumeMount {
	name := pick(g, nouns...) + "-" + g.token(5)
	return corev1.VolumeMount{Name: name, MountPath: "/var/run/" + name, ReadOnly: pick(g, true, false)}
}

func newPodStatus(g *generator, containers []corev1.Container) corev1.PodStatus {
	if g.IntN(10) == 0 {
		return corev1.PodStatus{Phase: corev1.PodPending, QOSClass: corev1.PodQOSBurstable}
	}
	address := g.address().String()
	status := corev1.PodStatus{
		Phase: corev1.PodRunning, QOSClass: corev1.PodQOSBurstable, StartTime: new(newKubernetesTime(g)),
		HostIP: g.address().String(), PodIP: address, PodIPs: []corev1.PodIP{{IP: address}},
	}
	for _, kind := range []corev1.PodConditionType{corev1.PodInitialized, corev1.PodReady, corev1.ContainersReady, corev1.PodScheduled} {
		status.Conditions = append(status.Conditions, corev1.PodCondition{
			Type: kind, Status: corev1.ConditionTrue, LastTransitionTime: newKubernetesTime(g),
		})
	}
	for _, container := range containers {
		status.ContainerStatuses = append(status.ContainerStatuses, corev1.ContainerStatus{
			Name: container.Name, Ready: true, Started: new(true), RestartCount: sometimes(g, 0.2, g.Int32N(20)),
			State: corev1.ContainerState{Running: &corev1.ContainerStateRunning{StartedAt: newKubernetesTime(g)}},
			Image: container.Image, ImageID: "sha256:" + g.hexID(64), ContainerID: "containerd://" + g.hexID(64),
		})
	}
	return status
}
