package org.bmatching.internal.bound;

import org.bmatching.internal.graph.Graph;

/** Compares the bound of some prices with the weight of some fractions. The two can be weighed side by side. */
final class RelaxationGap {
    private final Graph graph;
    private final double[] price;
    private final double[] fraction;
    private final double fairPrice;
    private double primal;
    private double dual;
    private double error;

    /** The fair price is that of a mean demand. */
    RelaxationGap(Graph graph, double[] price, double[] fraction, double fairPrice) {
        this.graph = graph;
        this.price = price;
        this.fraction = fraction;
        this.fairPrice = fairPrice;
    }

    void weighPrices() {
        double sum = 0;
        for (int v = 0; v < price.length; v++) {
            sum += (double) (price[v] > 0 ? graph.capacity[v] : graph.minimum[v]) * price[v];
        }
        for (int e = 0; e < graph.edgeCount; e++) {
            sum += Math.max(0, graph.reducedWeight(e, price));
        }
        dual = sum;
    }

    /** They are scaled down to fit. With minimums they cannot be, so what is out of range counts as error. */
    void weighFractions() {
        double[] load = loads();
        for (int v = 0; v < load.length; v++) {
            double capacity = (double) graph.capacity[v];
            double excess = Math.max(load[v] - capacity, (double) graph.minimum[v] - load[v]);
            if (graph.hasMinimums && excess > 0) {
                error += excess * Math.max(Math.abs(price[v]), fairPrice / graph.meanDemand(v));
            }
            load[v] = load[v] > capacity && !graph.hasMinimums ? capacity / load[v] : 1;
        }
        primal = scaledWeight(load);
    }

    private double[] loads() {
        double[] load = new double[graph.vertexCount];
        for (int e = 0; e < graph.edgeCount; e++) {
            for (int p = graph.pinStart[e]; fraction[e] > 0 && p < graph.pinStart[e + 1]; p++) {
                load[graph.pins[p]] += fraction[e] * (double) graph.demand(p);
            }
        }
        return load;
    }

    private double scaledWeight(double[] scale) {
        double sum = 0;
        for (int e = 0; e < graph.edgeCount; e++) {
            double share = 1;
            for (int p = graph.pinStart[e]; fraction[e] > 0 && p < graph.pinStart[e + 1]; p++) {
                share = Math.min(share, scale[graph.pins[p]]);
            }
            sum += share * fraction[e] * (double) graph.weight[e];
        }
        return sum;
    }

    /** Once both are weighed, the gap as a share of the bound. */
    double share() {
        if (graph.hasMinimums) {
            return (Math.abs(dual - primal) + error) / Math.max(fairPrice, Math.abs(dual));
        }
        return dual <= 0 ? 0 : (dual - primal) / dual;
    }
}
