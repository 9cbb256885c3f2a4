package org.bmatching.internal.presolve;

/**
 * The work queues of the presolver. Visiting a vertex costs its degree, so a hub waits until a fixed share of it has
 * changed or nothing else is left: that keeps a long cascade beside a hub from taking quadratic time.
 */
final class Agenda {
    /** A vertex is due once its changes reach one in this many of its edges. */
    private static final int DUE_SHARE = 32;

    final IntQueue edges;
    final IntQueue vertices;
    final IntQueue waitingHubs;
    private final int[] degree;
    private final int[] changes;

    Agenda(int edgeCount, int[] degree) {
        this.degree = degree;
        edges = new IntQueue(edgeCount);
        vertices = new IntQueue(degree.length);
        waitingHubs = new IntQueue(degree.length);
        changes = new int[degree.length];
        for (int e = 0; e < edgeCount; e++) {
            edges.add(e);
        }
        for (int v = 0; v < degree.length; v++) {
            vertices.add(v);
        }
    }

    void edgeChanged(int edge) {
        edges.add(edge);
    }

    void vertexChanged(int vertex) {
        (++changes[vertex] > degree[vertex] / DUE_SHARE ? vertices : waitingHubs).add(vertex);
    }

    void vertexVisited(int vertex) {
        changes[vertex] = 0;
    }

    /** Makes the waiting hubs due, and says whether there was one. */
    boolean wakeHubs() {
        while (!waitingHubs.isEmpty()) {
            int v = waitingHubs.remove();
            if (changes[v] > 0) {
                vertices.add(v);
            }
        }
        return !vertices.isEmpty();
    }
}
