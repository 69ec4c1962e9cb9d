package org.tercet.internal.output.html;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Starts a Chromium of its own, and speaks the DevTools protocol to one tab of it. */
final class DevTools implements WebSocket.Listener {
  private static final int PATIENCE_SECONDS = 90;
  private static final String LISTENING = "DevTools listening on ";
  private static final String FLAGS =
      "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking"
          + " --disable-component-update --disable-sync --disable-extensions --no-proxy-server"
          + " --disable-dev-shm-usage --hide-scrollbars --remote-debugging-port=0";

  private final ObjectMapper json = new ObjectMapper();
  private final BlockingQueue<String> inbox = new LinkedBlockingQueue<>();
  private final StringBuilder partial = new StringBuilder();
  private final List<JsonNode> events = new ArrayList<>();
  private final Path folder = Files.createTempDirectory("tercet-browser");
  private final WebSocket socket;
  private String session = "";
  private int lastId;

  DevTools(Path program) throws IOException {
    List<String> command = new ArrayList<>(List.of(program.toString()));
    command.addAll(List.of(FLAGS.split(" ")));
    command.add("--host-resolver-rules=MAP * ~NOTFOUND");
    command.add("--user-data-dir=" + folder.resolve("profile"));
    if ("root".equals(System.getProperty("user.name"))) {
      // Chromium will not start its sandbox as root.
      command.add("--no-sandbox");
    }
    command.add("about:blank");
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(process)));
    socket =
        HttpClient.newHttpClient().newWebSocketBuilder().buildAsync(address(process), this).join();
    String tab = call("Target.createTarget", Map.of("url", "about:blank")).get("targetId").asText();
    session =
        call("Target.attachToTarget", Map.of("targetId", tab, "flatten", true))
            .get("sessionId")
            .asText();
  }

  /** Finds the address in the browser's output, and goes on reading so that it never blocks. */
  private static URI address(Process process) {
    CompletableFuture<URI> address = new CompletableFuture<>();
    BufferedReader output = process.inputReader();
    Thread reader =
        new Thread(
            () -> {
              StringBuilder said = new StringBuilder();
              try {
                for (String line = output.readLine(); line != null; line = output.readLine()) {
                  said.append(line).append('\n');
                  if (line.startsWith(LISTENING)) {
                    address.complete(URI.create(line.substring(LISTENING.length())));
                  }
                }
              } catch (IOException e) {
                said.append(e);
              }
              address.completeExceptionally(new IOException("the browser ended:\n" + said));
            });
    reader.setDaemon(true);
    reader.start();
    return address.orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS).join();
  }

  /** Scratch space that goes with the browser. */
  Path folder() {
    return folder;
  }

  /** The events that have been read so far. */
  List<JsonNode> events() {
    return events;
  }

  JsonNode call(String method, Map<String, ?> parameters) throws IOException {
    var message = json.createObjectNode().put("id", ++lastId).put("method", method);
    message.set("params", json.valueToTree(parameters));
    if (!session.isEmpty()) {
      message.put("sessionId", session);
    }
    socket.sendText(message.toString(), true).join();
    JsonNode answer = next();
    while (answer.path("id").asInt() != lastId) {
      answer = next();
    }
    if (answer.has("error")) {
      throw new IOException(method + ": " + answer.get("error"));
    }
    return answer.get("result");
  }

  void await(String event) throws IOException {
    while (events.stream().noneMatch(seen -> seen.get("method").asText().equals(event))) {
      next();
    }
  }

  private JsonNode next() throws IOException {
    try {
      String text = inbox.poll(PATIENCE_SECONDS, TimeUnit.SECONDS);
      if (text == null) {
        throw new IOException("the browser stopped answering");
      }
      JsonNode message = json.readTree(text);
      if (message.has("method")) {
        events.add(message);
      }
      return message;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException(e);
    }
  }

  @Override
  public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
    partial.append(part);
    if (last) {
      inbox.add(partial.toString());
      partial.setLength(0);
    }
    from.request(1);
    return null;
  }

  private void stop(Process process) {
    List<ProcessHandle> children = process.descendants().toList();
    process.destroy();
    process.onExit().completeOnTimeout(process, 5, TimeUnit.SECONDS).join().destroyForcibly();
    children.forEach(ProcessHandle::destroyForcibly);
    try (Stream<Path> paths = Files.walk(folder)) {
      paths.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
    } catch (IOException e) {
      System.err.println("Could not remove " + folder + ": " + e);
    }
  }
}
