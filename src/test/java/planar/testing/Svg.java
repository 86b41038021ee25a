package planar.testing;

import java.io.IOException;
import java.io.StringReader;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/** A picture as an XML parser reads it. */
public record Svg(Element root) {
    public static Svg parse(Object text) {
        try {
            return new Svg(DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .parse(new InputSource(new StringReader((String) text)))
                    .getDocumentElement());
        } catch (IOException | ParserConfigurationException | SAXException e) {
            throw new AssertionError("Not XML", e);
        }
    }

    public List<Element> all(String tag) {
        NodeList found = root.getElementsByTagName(tag);
        return IntStream.range(0, found.getLength())
                .mapToObj(i -> (Element) found.item(i))
                .toList();
    }

    /** One attribute of each highlighted element. */
    public List<String> highlighted(String tag, String attribute) {
        return all(tag).stream()
                .filter(element -> element.getAttribute("class").equals("highlight"))
                .map(element -> element.getAttribute(attribute))
                .toList();
    }

    public List<String> captions() {
        return all("text").stream().map(Element::getTextContent).toList();
    }

    public static double number(Element element, String attribute) {
        return Double.parseDouble(element.getAttribute(attribute));
    }

    /** The circles as nodes and the lines as edges. Fails if two circles have one centre. */
    public Drawing drawing() {
        List<Element> circles = all("circle");
        Map<String, Integer> numbers = new HashMap<>();
        double[] xy = new double[2 * circles.size()];
        for (int i = 0; i < circles.size(); i++) {
            if (numbers.put(place(circles.get(i), "cx", "cy"), i) != null) {
                throw new AssertionError("Two circles at " + place(circles.get(i), "cx", "cy"));
            }
            xy[2 * i] = number(circles.get(i), "cx");
            xy[2 * i + 1] = number(circles.get(i), "cy");
        }
        int[] ends = all("line").stream()
                .flatMapToInt(line ->
                        IntStream.of(numbers.get(place(line, "x1", "y1")), numbers.get(place(line, "x2", "y2"))))
                .toArray();
        return Drawing.of(false, xy, ends);
    }

    private static String place(Element element, String x, String y) {
        return element.getAttribute(x) + " " + element.getAttribute(y);
    }
}
