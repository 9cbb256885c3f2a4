package org.bmatching.examples.rides;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bmatching.examples.Tables;

/**
 * Reads a table of candidate rides from ExMAS (R. Kucharski): {@code indexes} lists the riders, {@code u_veh} is the
 * driving time, and {@code times} starts with the departure. Each rider has a row of their own too.
 */
final class ExmasFile {
    private static final int MAX_SECONDS = 7 * 24 * 3600;

    private ExmasFile() {}

    private record Row(List<Request> riders, int start, int seconds) {}

    static RidePlan read(Path file) throws IOException {
        List<Row> rows = Tables.read(
                file,
                row -> new Row(
                        numbers(row.get("indexes")).stream().map(Request::new).toList(),
                        Math.max(0, numbers(row.get("times")).get(0)),
                        Math.max(1, numbers(row.get("u_veh")).get(0))));
        Map<Request, Row> alone = new HashMap<>();
        rows.stream().filter(row -> row.riders.size() == 1).forEach(row -> alone.put(row.riders.get(0), row));
        int vehicles = RidesExample.fleetFor(
                alone.values().stream().mapToLong(Row::seconds).sum(),
                rows.stream().mapToInt(Row::start).max().orElse(0));
        List<Ride> rides = new ArrayList<>();
        for (Row row : rows) {
            int secondsAlone = 0;
            for (Request rider : row.riders) {
                Row own = alone.get(rider);
                if (own == null) {
                    throw new IOException(
                            file + ": rider " + rider.number() + " shares a ride but has no row of their own.");
                }
                secondsAlone += own.seconds;
            }
            rides.add(new Ride(rides.size(), row.riders, row.start, row.seconds, secondsAlone, vehicles));
        }
        return new RidePlan(rides, vehicles);
    }

    /** A number or a list of them, rounded to whole ones. */
    private static List<Integer> numbers(String cell) {
        List<Double> numbers = Stream.of(cell.replaceAll("[\\[\\]]", "").split(",", -1))
                .map(Double::valueOf)
                .toList();
        if (!numbers.stream().allMatch(number -> Math.abs(number) <= MAX_SECONDS)) {
            throw new IllegalArgumentException(cell + " is out of range; the limit is " + MAX_SECONDS + ".");
        }
        return numbers.stream().map(number -> (int) Math.round(number)).toList();
    }
}
