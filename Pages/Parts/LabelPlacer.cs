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

    private static readonly int[] Turns = [0, 30, -30, 60, -60, 90, -90, 120, -120, 150, -150, 180];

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

    /// <param name="firstDegrees">The direction to try first, anticlockwise from the right.</param>
    public PlacedLabel Place(string text, PointF point, int firstDegrees)
    {
        var size = new SizeF(LetterWidth * text.Length, LineHeight);
        var places = PlacesAround(point, size, firstDegrees).Where(area.Contains).ToList();
        var box = places.FirstOrDefault(place => !taken.Exists(place.IntersectsWith), places[0]);
        var nearest = new PointF(Math.Clamp(point.X, box.Left, box.Right), Math.Clamp(point.Y, box.Top, box.Bottom));
        taken.Add(box);
        AvoidLine(point, nearest);
        return new PlacedLabel(text, box, point, nearest);
    }

    private static IEnumerable<RectangleF> PlacesAround(PointF point, SizeF size, int firstDegrees)
    {
        foreach (var gap in Enumerable.Range(0, Gaps).Select(ring => NearestGap + (ring * GapStep)))
        {
            foreach (var turn in Turns)
            {
                var (up, right) = MathF.SinCos(float.DegreesToRadians(firstDegrees + turn));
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
