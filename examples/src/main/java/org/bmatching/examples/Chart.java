package org.bmatching.examples;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The softest level of two solves over time, as SVG. A curve is dashed while its plan is infeasible. */
final class Chart {
    private static final int LEFT = 70;
    private static final int RIGHT = 620;
    private static final int TOP = 44;
    private static final int BOTTOM = 240;
    private static final int TICKS = 5;

    private final StringBuilder svg = new StringBuilder();
    private final double seconds;
    private final double low;
    private final double high;

    record Point(double seconds, double score, boolean isFeasible) {}

    private Chart(DoubleSummaryStatistics scores, double seconds) {
        this.seconds = seconds;
        double step = Math.pow(10, Math.floor(Math.log10(Math.max(1, (scores.getMax() - scores.getMin()) / TICKS))));
        high = step * Math.ceil(scores.getMax() / step);
        low = high - TICKS * step * Math.max(1, Math.ceil((high - scores.getMin()) / step / TICKS));
    }

    static String of(List<Point> with, List<Point> without, double seconds) {
        Chart chart = new Chart(
                Stream.concat(with.stream(), without.stream())
                        .mapToDouble(Point::score)
                        .summaryStatistics(),
                seconds);
        chart.add(
                "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 640 280' width='640' font-family='sans-serif' font-size='12' fill='#5b6675'>");
        chart.add("<rect width='640' height='280' fill='#fff'/>");
        chart.add("<text x='%d' y='20'>Soft score; higher is better. Dashed: infeasible.</text>", LEFT);
        for (int i = 0; i <= TICKS; i++) {
            double score = chart.low + (chart.high - chart.low) * i / TICKS;
            chart.add("<path d='M%d %.1fH%d' stroke='#d9dee5'/>", LEFT, chart.y(score), RIGHT);
            chart.add("<text x='%d' y='%.1f' text-anchor='end'>%,.0f</text>", LEFT - 6, chart.y(score) + 4, score);
            chart.add(
                    "<text x='%.1f' y='%d' text-anchor='middle'>%.1f s</text>",
                    chart.x(seconds * i / TICKS), BOTTOM + 20, seconds * i / TICKS);
        }
        chart.curve(with, "With the line", "#0b72d9", RIGHT - 170);
        chart.curve(without, "Alone", "#d9730b", RIGHT - 60);
        return chart.svg + "</svg>\n";
    }

    private void curve(List<Point> points, String name, String colour, int legend) {
        add("<text x='%d' y='20' fill='%s' font-weight='bold'>%s</text>", legend, colour, name);
        for (boolean isFeasible : List.of(false, true)) {
            // A best score never turns infeasible again, so each kind is one stretch.
            List<Point> own = points.stream()
                    .filter(point -> point.isFeasible == isFeasible)
                    .toList();
            double end = isFeasible
                    ? seconds
                    : points.stream()
                            .filter(Point::isFeasible)
                            .mapToDouble(Point::seconds)
                            .min()
                            .orElse(seconds);
            if (!own.isEmpty()) {
                String steps = own.stream()
                        .map(point -> "H" + Math.round(x(point.seconds)) + "V" + Math.round(y(point.score)))
                        .distinct()
                        .collect(Collectors.joining());
                add(
                        "<path d='M%.0f %.0f%sH%.0f' fill='none' stroke='%s' stroke-width='2' stroke-dasharray='%s'/>",
                        x(own.get(0).seconds), y(own.get(0).score), steps, x(end), colour, isFeasible ? "none" : "4 3");
            }
        }
    }

    private double x(double time) {
        return LEFT + (RIGHT - LEFT) * Math.min(1, time / seconds);
    }

    private double y(double score) {
        return BOTTOM - (BOTTOM - TOP) * (score - low) / (high - low);
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private void add(String element, Object... values) {
        svg.append(String.format(Locale.ROOT, element, values)).append('\n');
    }
}
