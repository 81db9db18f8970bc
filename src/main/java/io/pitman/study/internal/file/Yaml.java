package io.pitman.study.internal.file;

import io.pitman.InputException;
import io.pitman.internal.Text;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;

/**
 * Reads YAML as plain text, lists and maps. No tag is honoured, so a file can construct nothing.
 */
public final class Yaml {
  static final int MOST_CHARACTERS = 1_000_000;
  private static final int DEEPEST = 20;
  private static final int MOST_ALIASES = 100;

  /** Counted after aliases are expanded. */
  private static final int MOST_VALUES = 500_000;

  private static final Set<Tag> PLAIN_TAGS =
      Set.of(Tag.MAP, Tag.SEQ, Tag.STR, Tag.INT, Tag.FLOAT, Tag.BOOL, Tag.NULL, Tag.ENV_TAG);

  private final String source;
  private int values;

  /** Text on one line, as Python sends a dict, has no line that is worth naming. */
  private final boolean hasLines;

  private Yaml(String source, boolean hasLines) {
    this.source = source;
    this.hasLines = hasLines;
  }

  public static Entry parse(String text, String source) {
    LoadSettings settings =
        LoadSettings.builder()
            .setCodePointLimit(MOST_CHARACTERS)
            .setMaxAliasesForCollections(MOST_ALIASES)
            .build();
    try {
      int depth = 0;
      // The composer recurses, so depth is checked first.
      for (Event event : new Parse(settings).parseString(text)) {
        depth +=
            event instanceof CollectionStartEvent
                ? 1
                : event instanceof CollectionEndEvent ? -1 : 0;
        if (depth > DEEPEST) {
          throw tooDeep(source);
        }
      }
      return new Yaml(source, text.indexOf('\n') >= 0)
          .convert(
              new Compose(settings)
                  .composeString(text)
                  .orElseThrow(() -> new InputException(source + " is empty.")),
              "",
              0);
    } catch (MarkedYamlEngineException e) {
      throw new InputException(
          source
              + e.getProblemMark().map(mark -> ", line " + (mark.getLine() + 1)).orElse("")
              + " is not valid YAML: "
              + e.getProblem()
              + ".",
          e);
    } catch (YamlEngineException | IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new InputException(source + " cannot be read as YAML: " + e.getMessage(), e);
    }
  }

  private static InputException tooDeep(String source) {
    return new InputException(
        source + " is nested more than " + DEEPEST + " levels deep, which is the limit.");
  }

  private Entry convert(Node node, String key, int depth) {
    if (depth > DEEPEST) {
      throw tooDeep(source);
    }
    if (++values > MOST_VALUES) {
      throw new InputException(
          source
              + " has more than "
              + Text.count(MOST_VALUES)
              + " values once its aliases are expanded, which is the limit.");
    }
    String place =
        source
            + (hasLines
                ? ", line " + node.getStartMark().map(mark -> mark.getLine() + 1).orElse(1)
                : "")
            + (key.isEmpty() ? "" : ", key " + Text.quote(key));
    if (!PLAIN_TAGS.contains(node.getTag())) {
      throw new InputException(
          place + ": tags such as " + Text.quote(node.getTag().getValue()) + " are not allowed.");
    }
    if (node instanceof SequenceNode sequence) {
      return new Entry(
          place,
          null,
          sequence.getValue().stream().map(item -> convert(item, key, depth + 1)).toList(),
          null);
    }
    if (node instanceof MappingNode mapping) {
      Map<String, Entry> fields = new LinkedHashMap<>();
      for (NodeTuple tuple : mapping.getValue()) {
        String text = convert(tuple.getKeyNode(), key, depth + 1).text();
        // As a key, null names the option --null.
        String name =
            tuple.getKeyNode() instanceof ScalarNode word && word.getValue().equals("null")
                ? "null"
                : text;
        Entry value =
            convert(tuple.getValueNode(), key.isEmpty() ? name : key + "." + name, depth + 1);
        if (fields.put(name, value) != null) {
          throw value.fault("it is given twice.");
        }
      }
      return new Entry(place, null, null, fields);
    }
    ScalarNode scalar = (ScalarNode) node;
    return new Entry(
        place,
        scalar.isPlain() && Set.of("~", "null").contains(scalar.getValue())
            ? ""
            : scalar.getValue().strip(),
        null,
        null);
  }
}
