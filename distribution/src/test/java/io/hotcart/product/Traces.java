package io.hotcart.product;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The corpus's recorded runs. */
final class Traces {
  private Traces() {}

  static List<JsonNode> read(String name) {
    Path file = Disk.corpus("traces/" + name);
    ObjectMapper mapper = new ObjectMapper();
    return Disk.io(() -> Files.readAllLines(file)).stream()
        .map(line -> Disk.io(() -> mapper.readTree(line)))
        .toList();
  }

  static List<String> texts(JsonNode list) {
    return list.valueStream().map(JsonNode::asText).toList();
  }
}
