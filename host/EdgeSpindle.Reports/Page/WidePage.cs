namespace EdgeSpindle.Reports.Page;

/// <summary>The frame of a page of wide tables and plots, in the report's style. It fetches nothing.</summary>
public static class WidePage
{
    public static string Format(string title, Html main, string footer) => Html.Of($"""
        <!doctype html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=760">
        <meta http-equiv="Content-Security-Policy"
          content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
        <title>{title}</title>
        <style>{Html.Resource("report.css")}</style>
        </head>
        <body style="min-width: 760px">
        <main>
        {main}
        </main>
        <footer>Made by EdgeSpindle. {footer}</footer>
        </body>
        </html>

        """).ToString();
}
