package org.bmatching.sample;

import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;

/** The HTTP interface. Bodies are read here, so that their size can be limited before they are parsed. */
@RestController
class ProblemController {
    private static final int MAX_BYTES = 1 << 20;
    private static final String JSON = "application/json";

    private final Jobs jobs;
    private final ObjectMapper mapper;

    ProblemController(Jobs jobs, ObjectMapper mapper) {
        this.jobs = jobs;
        this.mapper = mapper;
    }

    @PostMapping(path = "/problems", consumes = JSON)
    @ResponseStatus(HttpStatus.CREATED)
    Map<String, Long> start(InputStream body) throws IOException {
        return Map.of("id", jobs.start(parse(body, Messages.Problem.class)));
    }

    @GetMapping("/problems/{id}")
    Messages.Plan plan(@PathVariable("id") String id) {
        return jobs.plan(id);
    }

    @PostMapping(path = "/problems/{id}/orders", consumes = JSON)
    @ResponseStatus(HttpStatus.ACCEPTED)
    Map<String, Long> add(@PathVariable("id") String id, InputStream body) throws IOException {
        jobs.add(id, parse(body, Messages.OrderMessage.class));
        return Map.of("id", Long.valueOf(id));
    }

    @DeleteMapping("/problems/{id}")
    Messages.Plan stop(@PathVariable("id") String id) {
        jobs.stop(id);
        return jobs.plan(id);
    }

    @ExceptionHandler
    ResponseEntity<Map<String, String>> refuse(IllegalArgumentException e) {
        return ResponseEntity.badRequest().body(Map.of("error", String.valueOf(e.getMessage())));
    }

    @ExceptionHandler
    ResponseEntity<Map<String, String>> refuse(ResponseStatusException e) {
        return ResponseEntity.status(e.getStatusCode()).body(Map.of("error", String.valueOf(e.getReason())));
    }

    private <T> T parse(InputStream body, Class<T> type) throws IOException {
        byte[] bytes = body.readNBytes(MAX_BYTES + 1);
        if (bytes.length > MAX_BYTES) {
            throw new ResponseStatusException(
                    HttpStatus.PAYLOAD_TOO_LARGE, "A request may have at most " + MAX_BYTES + " bytes.");
        }
        try {
            return Messages.given(
                    mapper.readerFor(type)
                            .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                            .with(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                            .readValue(bytes),
                    "the body");
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException(
                    "line " + (e.getLocation() == null ? 1 : e.getLocation().getLineNr()) + ": " + describe(e), e);
        }
    }

    /** The parser's own words name Java's classes. */
    private static String describe(JsonProcessingException e) {
        if (e instanceof UnrecognizedPropertyException unknown) {
            return "there is no field \"" + unknown.getPropertyName() + "\".";
        }
        Optional<String> field =
                e instanceof JsonMappingException mapping && !(e.getCause() instanceof JsonParseException)
                        ? mapping.getPath().stream()
                                .flatMap(step -> Stream.ofNullable(step.getFieldName()))
                                .reduce((outer, inner) -> inner)
                        : Optional.empty();
        return field.map(
                        name -> "\"" + name
                                + "\" has the wrong kind of value. Prices and counts are whole numbers, and a price is at most a billion.")
                .orElse("this is not one JSON object, or it has a field twice.");
    }
}
