using System.Drawing;

namespace SurgSched.Pages.Parts;

/// <summary>Finds each label of a chart the nearest place where it covers nothing. Units are the chart's.</summary>
internal sealed class LabelPlacer(RectangleF area)
{
    private const float LetterWidth = 7;
    private const float LineHeight = 14;
    private const float NearestGap = 8;
    private const float GapStep = 7;
    private const int Gaps = 24;
    private const int Directions = 12;

    private readonly List<RectangleF> taken = [];

    public void Avoid(PointF point, float radius) =>
        taken.Add(new RectangleF(point.X - radius, point.Y - radius, 2 * radius, 2 * radius));

    public void AvoidLine(PointF from, PointF to)
    {
        var steps = (int)(Math.Max(Math.Abs(to.X - from.X), Math.Abs(to.Y - from.Y)) / GapStep) + 1;
        for (var step = 1; step < steps; step++)
        {
            var share = (float)step / steps;
            Avoid(new PointF(float.Lerp(from.X, to.X, share), float.Lerp(from.Y, to.Y, share)), radius: 1);
        }
    }

    public PlacedLabel Place(string text, PointF point)
    {
        var places = PlacesAround(point, new SizeF(LetterWidth * text.Length, LineHeight)).Where(area.Contains).ToList();
        var box = places.FirstOrDefault(place => !taken.Exists(place.IntersectsWith), places[0]);
        var nearest = new PointF(Math.Clamp(point.X, box.Left, box.Right), Math.Clamp(point.Y, box.Top, box.Bottom));
        taken.Add(box);
        AvoidLine(point, nearest);
        return new PlacedLabel(text, box, point, nearest);
    }

    // Nearest first, and from the right round by the top, where a falling curve leaves room.
    private static IEnumerable<RectangleF> PlacesAround(PointF point, SizeF size)
    {
        foreach (var gap in Enumerable.Range(0, Gaps).Select(ring => NearestGap + (ring * GapStep)))
        {
            for (var direction = 0; direction < Directions; direction++)
            {
                var (up, right) = MathF.SinCos(MathF.Tau * direction / Directions);
                var centreX = point.X + (right * gap) + (Side(right) * size.Width / 2);
                var centreY = point.Y - (up * gap) - (Side(up) * size.Height / 2);
                yield return new RectangleF(new PointF(centreX, centreY) - (size / 2), size);
            }
        }

        static float Side(float share) => MathF.Sign(MathF.Round(share, 1));
    }
}

/// <param name="Nearest">Where a line from the point meets the box.</param>
internal sealed record PlacedLabel(string Text, RectangleF Box, PointF Point, PointF Nearest);
