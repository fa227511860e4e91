<Advertisements>
  <Ad><ImageUrl>tea.gif</ImageUrl><NavigateUrl>tea.html</NavigateUrl><AlternateText>Tea</AlternateText><Impressions>80</Impressions></Ad>
  <Ad><ImageUrl>ale.gif</ImageUrl><NavigateUrl>ale.html</NavigateUrl><AlternateText>Ale</AlternateText><Impressions>15</Impressions></Ad>
  <Ad><ImageUrl>crab.gif</ImageUrl><NavigateUrl>crab.html</NavigateUrl><AlternateText>Crab</AlternateText><Impressions>5</Impressions></Ad>
</Advertisements>
