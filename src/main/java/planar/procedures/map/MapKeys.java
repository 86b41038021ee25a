package planar.procedures.map;

import static planar.procedures.call.Config.CONCURRENCY;
import static planar.procedures.call.Config.LIMIT;
import static planar.procedures.call.Config.WITHOUT;

import java.util.List;
import org.jspecify.annotations.Nullable;
import planar.drawing.SvgPicture;
import planar.drawing.layout.Arrangement;
import planar.procedures.call.ConfigKey;
import planar.procedures.map.MapRequest.OnCrossing;

/** The config keys of {@code planar.planarity.*} and {@code planar.draw.*}, and which procedure takes which. */
final class MapKeys {
    static final ConfigKey<Coordinates> COORDINATES = new ConfigKey<>(
            "coordinates",
            "the name of a point property, or those of two number properties as in ['x', 'y']",
            null,
            "names the properties that hold the nodes' positions",
            Coordinates::parse);
    static final ConfigKey<String> GEOMETRY = ConfigKey.text(
            "geometry",
            "the name of a relationship property",
            "names the property that holds each relationship's course");
    static final ConfigKey<OnCrossing> ON_CROSSING =
            ConfigKey.choice("crossings", OnCrossing.FAIL, "says what to do where edges meet");
    static final ConfigKey<Double> TOLERANCE = ConfigKey.number(
            "tolerance",
            "a finite number of at least 0",
            distance -> distance >= 0 && Double.isFinite(distance),
            0.0,
            "also lists edges that come within this distance");
    static final ConfigKey<Arrangement.Style> STYLE =
            ConfigKey.choice("layout", Arrangement.Style.PLANAR, "chooses how nodes without coordinates are placed");
    /** Its items are checked by {@link HighlightOption}, once the graph is open. */
    static final ConfigKey<Object> HIGHLIGHT = new ConfigKey<>(
            "highlight",
            "a list of nodes, relationships and paths, or a list of such lists",
            null,
            "marks nodes, relationships and paths in colour",
            (key, value) -> value);

    static final ConfigKey<String> CAPTION =
            ConfigKey.text("caption", "the name of a node property", "names the property to write beside nodes");
    static final ConfigKey<SvgPicture.Captioned> CAPTION_ON =
            ConfigKey.choice("captionOn", SvgPicture.Captioned.ALL, "chooses the nodes that get a caption");
    static final ConfigKey<Integer> AROUND =
            ConfigKey.count("around", 0, null, "draws only the nodes within this many steps of what is highlighted");
    static final ConfigKey<String> TITLE = ConfigKey.text("title", "a string", "gives the text above the picture");
    static final ConfigKey<List<@Nullable String>> LEGEND = new ConfigKey<>(
            "legend",
            "a string for each list of `highlight`",
            null,
            "names the highlighted lists, below the picture",
            MapKeys::legend);

    static final List<ConfigKey<?>> CHECK = List.of(WITHOUT, CONCURRENCY);
    static final String CHECK_TEXT = "Keys: without, concurrency.";

    static final List<ConfigKey<?>> EMBEDDING = List.of(COORDINATES, ON_CROSSING, LIMIT, WITHOUT, CONCURRENCY);
    static final String EMBEDDING_TEXT = "Keys: coordinates, crossings, limit, without, concurrency.";

    static final List<ConfigKey<?>> FACES = List.of(COORDINATES, GEOMETRY, ON_CROSSING, LIMIT, WITHOUT, CONCURRENCY);
    static final String FACES_TEXT = "Keys: coordinates, geometry, crossings, limit, without, concurrency.";

    static final List<ConfigKey<?>> CROSSINGS = List.of(COORDINATES, GEOMETRY, TOLERANCE, LIMIT, WITHOUT, CONCURRENCY);
    static final String CROSSINGS_TEXT =
            "Must set coordinates. Keys: coordinates, geometry, tolerance, limit, without, concurrency.";

    static final List<ConfigKey<?>> LAYOUT = List.of(LIMIT, WITHOUT, CONCURRENCY);
    static final String LAYOUT_TEXT = "Keys: limit, without, concurrency.";

    static final List<ConfigKey<?>> SVG = List.of(
            COORDINATES, GEOMETRY, STYLE, HIGHLIGHT, CAPTION, CAPTION_ON, AROUND, TITLE, LEGEND, WITHOUT, CONCURRENCY);
    static final String SVG_TEXT =
            "Keys: coordinates, geometry, layout, highlight, caption, captionOn, around, title, legend, without, concurrency.";

    private MapKeys() {}

    @SuppressWarnings("unchecked") // Each item is checked, and a copy would be outside the memory budget.
    private static List<@Nullable String> legend(ConfigKey<?> key, Object value) {
        List<?> names = value instanceof List<?> list ? list : List.of(value);
        for (Object name : names) {
            if (name != null && !(name instanceof String)) {
                throw key.wrong(name);
            }
        }
        return (List<@Nullable String>) names;
    }
}
