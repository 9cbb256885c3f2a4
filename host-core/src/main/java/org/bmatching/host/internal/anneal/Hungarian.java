package org.bmatching.host.internal.anneal;

import java.util.Arrays;

/** The assignment problem, by shortest augmenting paths with potentials. */
final class Hungarian {
    private Hungarian() {}

    /** A column for each row, no two alike, with the least total cost. There must be at least as many columns as rows. */
    static int[] solve(double[][] costs) {
        int width = costs[0].length;
        int[] columnOf = new int[costs.length];
        int[] rowOf = new int[width];
        Arrays.fill(rowOf, -1);
        double[] price = new double[width];
        for (int start = 0; start < costs.length; start++) {
            double[] distance = new double[width];
            Arrays.fill(distance, Double.POSITIVE_INFINITY);
            int[] from = new int[width];
            boolean[] isSettled = new boolean[width];
            int column = -1;
            for (int row = start; row >= 0; row = rowOf[column]) {
                double base = column < 0 ? 0 : distance[column] - costs[row][column] - price[column];
                column = -1;
                for (int next = 0; next < width; next++) {
                    if (!isSettled[next] && base + costs[row][next] + price[next] < distance[next]) {
                        distance[next] = base + costs[row][next] + price[next];
                        from[next] = row;
                    }
                    column = !isSettled[next] && (column < 0 || distance[next] < distance[column]) ? next : column;
                }
                isSettled[column] = true;
            }
            for (int next = 0; next < width; next++) {
                price[next] += isSettled[next] ? distance[column] - distance[next] : 0;
            }
            for (int row = -1; row != start; ) {
                row = from[column];
                int freed = columnOf[row];
                columnOf[row] = column;
                rowOf[column] = row;
                column = freed;
            }
        }
        return columnOf;
    }
}
