package org.bmatching.sample;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A headless Chromium, driven through the chromedriver on the PATH. */
final class Browser implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final HttpClient client = HttpClient.newHttpClient();
    private final Process driver;
    private String address;

    Browser() throws IOException, InterruptedException {
        driver = new ProcessBuilder("chromedriver", "--port=0")
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        String started = new BufferedReader(new InputStreamReader(driver.getInputStream(), UTF_8))
                .lines()
                .filter(line -> line.contains("successfully on port"))
                .findFirst()
                .orElseThrow();
        address = "http://127.0.0.1:" + started.replaceAll("\\D", "") + "/session";
        List<String> flags = new ArrayList<>(List.of(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync"));
        // Chromium does not start as root with its sandbox.
        if (System.getProperty("user.name").equals("root")) {
            flags.add("--no-sandbox");
        }
        Object options = Map.of(
                "goog:chromeOptions",
                Map.of("args", flags, "mobileEmulation", Map.of("deviceMetrics", Map.of("width", 390, "height", 800))));
        address += "/"
                + send("POST", "", Map.of("capabilities", Map.of("alwaysMatch", options)))
                        .get("sessionId")
                        .asText();
    }

    void open(String url) throws IOException, InterruptedException {
        send("POST", "/url", Map.of("url", url));
    }

    void reload() throws IOException, InterruptedException {
        send("POST", "/refresh", Map.of());
    }

    /** Runs a script, and returns what it returns as text. */
    String run(String script) throws IOException, InterruptedException {
        return send("POST", "/execute/sync", Map.of("script", script, "args", List.of()))
                .asText();
    }

    /** Waits until the text of an element matches a pattern, and returns it. */
    String await(String id, String pattern) throws IOException, InterruptedException {
        send("POST", "/timeouts", Map.of("script", 100_000));
        return run(
                "const node = document.getElementById('" + id
                        + "'); return new Promise((done) => { const look = () => /" + pattern
                        + "/.test(node.innerText) && done(node.innerText); new MutationObserver(look).observe(node, { childList: true, subtree: true }); look(); });");
    }

    private JsonNode send(String method, String path, Object body) throws IOException, InterruptedException {
        HttpResponse<String> response = client.send(
                HttpRequest.newBuilder(URI.create(address + path))
                        .method(method, HttpRequest.BodyPublishers.ofString(JSON.writeValueAsString(body)))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return JSON.readTree(response.body()).get("value");
    }

    @Override
    public void close() {
        driver.descendants().forEach(ProcessHandle::destroy);
        driver.destroy();
    }
}
